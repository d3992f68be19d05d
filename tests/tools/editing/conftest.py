from support.pets import grammar, project  # noqa: F401
