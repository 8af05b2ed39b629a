"""`etcs survey`: what lies where, according to telegrams and messages."""
