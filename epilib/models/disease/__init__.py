"""A disease with any stages. `disease.py` has the class, and each of its methods has a file."""
