"""Software validation: published examples, run through the installed program."""
