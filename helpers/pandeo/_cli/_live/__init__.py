"""The live site of `pandeo export --live`: JupyterLite, and the Python that it runs in the browser."""
