"""The static site: reading pages, slides, and Python in the browser. It makes no outside request."""
