"""`etcs build`: the telegrams of a line plan, and the messages of its RBC."""
