"""Why one way of printing gave no PDF."""


class PrintFailed(Exception):
    """The message completes a sentence that starts with the printing program's name. The next way is then tried."""
