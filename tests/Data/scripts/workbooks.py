"""Writes the Nile series, and merged labels, as workbooks. Needs openpyxl and xlwt; run from the repository's root."""
import csv
import datetime

import openpyxl
import xlwt

with open("src/Data.CSharp/Examples/nile.csv") as file:
    FLOWS = [int(row["volume"]) for row in csv.DictReader(file)]
MONTHS = [datetime.date(2001 + i // 12, 1 + i % 12, 1) for i in range(len(FLOWS))]

book = openpyxl.Workbook()
book.active.title = "Notes"
book.active.append(["Gauge records, edition", 2])
for name, scale in (("Flow", 1), ("Half", 0.5)):
    sheet = book.create_sheet(name)
    for row in (["River gauge"], [], ["Month", name], *zip(MONTHS, (flow * scale for flow in FLOWS))):
        sheet.append(row)
book.save("tests/Data/inputs/sheets.xlsx")

gap = openpyxl.Workbook()
for flow in ("Flow", *FLOWS[:40], "#N/A", *FLOWS[40:]):
    gap.active.append([None, flow])
gap.save("tests/Data/inputs/gap.xlsx")

old = xlwt.Workbook()
sheet = old.add_sheet("Höhe")
sheet.write(0, 1, "Month")
sheet.write(0, 2, "Höhe")
for row, (month, flow) in enumerate(zip(MONTHS, FLOWS), 1):
    sheet.write(row, 1, month, xlwt.easyxf(num_format_str="MMM-YY"))
    sheet.write(row, 2, flow)
old.save("tests/Data/inputs/old.xls")

merged = xlwt.Workbook()
sheet = merged.add_sheet("S")
for column, name in enumerate(("shop", "date", "sales", "open")):
    sheet.write(0, column, name)
for first, shop, more in ((1, "north", 0), (9, "south", 10)):
    sheet.write_merge(first, first + 7, 0, 0, shop)
    for i, sales in enumerate((5, 7, 2, 9, 4, 8, 3, 6)):
        sheet.write(first + i, 1, datetime.date(2020, 1 + i, 1), xlwt.easyxf(num_format_str="yyyy-mm-dd"))
        sheet.write(first + i, 2, sales + more)
        sheet.write(first + i, 3, i % 2 == 0)
merged.save("tests/Data/inputs/workbooks/merged.xls")
