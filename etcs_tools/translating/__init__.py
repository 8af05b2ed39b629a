"""The work of `etcs translate`: whole messages in, records of a later version and their reports out."""
