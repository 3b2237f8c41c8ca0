"""The parts of a plate with a chapter ring, which `ring_plate.py` draws in their order."""
