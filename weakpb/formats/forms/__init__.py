"""Form exports. The file's structure suggests a layout, and where it leaves a doubt, an option must settle it.

`reader.parse` takes these steps, and each has a module:

1. `header` finds the table: its delimiter or sheet, and its header.
2. `layouts` lists the ways in which the columns could hold ballots, and `choosing` takes one.
3. `summaries` sets aside the rows that are no ballots, and `checks` refuses a table that does not fit its layout.
4. `places` says where each row puts each project, and `marks` what the cells of a grid mean.
5. `voters` says whose ballot each row is, and how often it counts.

Throughout, `names` finds projects in text, and `wording` takes a little from a question's words.
"""
