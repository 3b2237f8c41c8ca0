"""Sun directions to plate geometry, in millimetres from the foot."""
