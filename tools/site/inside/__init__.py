"""Code that runs in Pyodide, where this package is called weakpb_browser."""
