"""`etcs verify`: holds telegrams against a plan, and drives its trains over them."""
