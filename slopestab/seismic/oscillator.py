"""The response spectrum of an accelerogram, as examples/site-response/make_records.py imports it."""

from slopestab.seismic_action.oscillator import padded_length, response_spectrum

__all__ = ["padded_length", "response_spectrum"]
