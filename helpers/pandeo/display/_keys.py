"""Keeps the keys that are typed in widgets away from JupyterLab, where `m` turns a cell into Markdown."""

import html
from typing import Any

import ipywidgets

# JupyterLab ignores a key if the focused element has data-lm-suppress-shortcuts. On a parent it is not
# enough, because the notebook's shortcuts match the focused element first. No widget can set that
# attribute (ipywidgets#3912), so these listeners do. Ctrl+S still saves the notebook. The tabIndex keeps
# the focus in the box after a click on something that does not take it, such as a button in Safari.
_SCRIPT = """
if (!window.pandeoKeepsKeys) {
  window.pandeoKeepsKeys = true;
  const box = event => event.target.closest?.('.pandeo-keys');
  window.addEventListener('pointerdown', event => box(event)?.setAttribute('tabindex', -1), true);
  window.addEventListener('keydown', event => {
    const saves = (event.ctrlKey || event.metaKey) && event.key === 's';
    if (box(event)) event.target.toggleAttribute('data-lm-suppress-shortcuts', !saves);
  }, true);
}
"""  # not shown


def keep_keys(widget: Any) -> ipywidgets.VBox:
    """`widget` in a box that keeps every key typed in it. Show the box in place of the widget."""
    # An HTML widget does not run a <script>, but it does run an event handler.
    style = f'<style onload="{html.escape(_SCRIPT)}">.pandeo-keys {{ outline: none; }}</style>'
    unseen = ipywidgets.HTML(style, layout={"display": "none"})
    return ipywidgets.VBox([unseen, widget]).add_class("pandeo-keys")
