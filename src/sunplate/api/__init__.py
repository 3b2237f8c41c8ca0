"""The public front door: joins the layers below, and knows how none of them works."""
