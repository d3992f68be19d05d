"""HFST's twolc and lexc, and GiellaLT's tests."""
