Tests:
  Plural:
    fox+N+Pl: foxes
