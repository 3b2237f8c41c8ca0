"""Time scales, frames and the bodies in the sky."""
