"""A WeasyPrint with the fault that `stand_ins.weasyprint` names."""

import logging
import os
import signal

FAULT = os.environ["WEASYPRINT_FAULT"]
URLFetcher = dict

if FAULT == "no Pango":
    print("WeasyPrint could not import some external libraries.")
    raise OSError("cannot load library 'libpango-1.0-0'")


class HTML:
    def __init__(self, **source):
        if FAULT == "crashes":
            os.kill(os.getpid(), signal.SIGTERM)  # as sudden as a segmentation fault, and leaves no core file
        assert FAULT != "raises"

    def write_pdf(self):
        logging.getLogger("weasyprint").error("Failed to load image at %r", "data:")
        return b"%PDF-1.7\nno figures\n%%EOF\n"
