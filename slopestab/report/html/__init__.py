"""results.html: one page to explore a run, offline and in both languages. Start reading at `page.py`.

Python writes every text, figure and shape. `page.js` only moves the view, and shows the parts that were chosen.
"""
