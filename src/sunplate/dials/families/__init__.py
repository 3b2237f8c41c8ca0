"""Line families: each is a set of sun directions, and knows nothing of the plate."""
