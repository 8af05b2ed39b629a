"""The packets, each made from a sight along one way. Balises, infill and the RBC share them."""
