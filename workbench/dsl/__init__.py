"""The .tlm language: text to model with textX, and model back to text. textX objects stay in here."""
