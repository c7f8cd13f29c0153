"""A look-alike of each format, with invented numbers."""

import io
import struct
import tarfile
import zipfile

import openpyxl
import xlwt

from protokoll.datafiles import read_data_file


def read(content):
    return read_data_file(content.encode() if isinstance(content, str) else content, "a")


def seen(file, name, **keys):
    """A column's values with None for a gap, and its unit. It must have no warning."""
    column = file.column(name, **keys)
    assert (column.notes, column.unknown_unit) == ((), None)
    return [None if value != value else value for value in column.values.tolist()], str(column.unit or "")


def xlsx(**sheets):
    workbook = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = f'<office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body>{body}</office:body>"
            "</office:document-content>",
        }
    )


def ods_row(value, rows=1, columns=1):
    kind = 'string"' if isinstance(value, str) else f'float" office:value="{value}"'
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="{kind} '
        f'table:number-columns-repeated="{columns}"><text:p>{value}</text:p></table:table-cell></table:table-row>'
    )


def formatted_xlsx(rows):
    """Each cell is a value and its number format. The table starts at B2 of the second sheet."""
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("A")
    for row, cells in enumerate(rows, 2):
        for column, (value, number_format) in enumerate(cells, 2):
            sheet.cell(row, column, value).number_format = number_format
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def formatted_xls(rows):
    workbook = xlwt.Workbook()
    workbook.add_sheet("empty")
    sheet = workbook.add_sheet("A")
    for row, cells in enumerate(rows, 1):
        for column, (value, number_format) in enumerate(cells, 1):
            sheet.write(row, column, value, xlwt.easyxf(num_format_str=number_format))
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def labx_channel(quantity, symbol, unit, values, attributes=""):
    numbers = "".join(f"<value>{value}</value>" for value in values)
    return (
        f"<channel {attributes}><quantity>{quantity}</quantity><symbol>{symbol}</symbol><unit>{unit}</unit>"
        f'<values count="{len(values)}">{numbers}</values></channel>'
    )


def labx(*quantities, settings=""):
    body = "".join(f"<channels>{runs}</channels>\n" for runs in quantities)
    text = f'<?xml version="1.0"?>\n<cassylab><allchannels>\n{body}</allchannels>{settings}</cassylab>'
    return text.encode()


LABX = labx(
    labx_channel("Zeit", "t", "ms", [0, "5E-04", 0.001], 'timescale="1"')
    + labx_channel("Zeit", "t", "ms", [0, 0.0005], 'timescale="1"'),
    labx_channel("Frequenz", "f", "Hz", []) * 2,
    labx_channel("Spannung", "U_A1", "V", [5, 3.125, 1.5]) + labx_channel("Spannung", "U_A1", "V", [8, 4.25]),
    labx_channel("Temperatur", "&amp;J_A11", "°C", [])
    + labx_channel("Temperatur", "&amp;J_A11", "°C", ["NaN", 21]),
)


def lab_channel(origin, kind, name, symbol, unit):
    return f"{origin}\n{kind}{' 0' * 28}\n{name}\n{symbol}\n{unit}\n{'0 ' * 15}1\n"


def lab_block(*rows, declared=None):
    size = f"{len(rows[0].split())} {declared or len(rows)}\n"
    return size + "".join(row.replace(" ", "\t") + "\t\n" for row in rows)


def lab(channels, blocks, time_unit="ms"):
    fixed = [("Index", "n", ""), ("Zeit", "t", time_unit), ("Frequenz", "f", "Hz")]
    head = "".join(f"{name}\n{symbol}\n{unit}\n{'0 ' * 15}1\n" for name, symbol, unit in fixed)
    text = f"CL4\n180 0.1\n{head}{len(channels)} 1\n{''.join(channels)}{blocks}1 0\n1 0 0\n-1\nStandard\n"
    return text.replace("\n", "\r\n").encode("cp1252")


RESISTANCE = lab_channel("0 1 0 1", 1, "Widerstand", "R_A1", "k&W")
FFT = lab_channel("10 4 0 0", 20, "FFT", "f_1", "V")
FORMULA = lab_channel("10 1 -1 2*RA1", 20, "Länge", "s", "cm")
LAB = lab(
    [RESISTANCE, FFT, FORMULA],
    lab_block("1 0 2.5 5", "2 1E-5 NAN 6", "NAN NAN NAN NAN", "1 0 3.5 7") + lab_block("0 0.25", "500 1.5"),
)

SPE = (
    "$SPEC_ID:\nProbe\n$MEAS_TIM:\n60 62\n$DATA:\n2 4\n       3\n      17\n       5\n$ROI:\n0\n"
    "$ENER_FIT:\n1.000000 2.000000\n$MCA_CAL:\n3\n1.000000E+000 2.000000E+000 5.000000E-001 keV\n"
)
MCA = (
    "<<PMCA SPECTRUM>>\nTAG - live_data\nGAIN - 2\nLIVE_TIME - 9.5\n<<CALIBRATION>>\nLABEL - Energy (eV)\n"
    "10 105\n30 305\n<<ROI>>\n1 2\n<<DATA>>\n0\n12\n7\n<<END>>\n<<DPP STATUS>>\nFast Count: 19\n"
)
OCEAN = (
    "SpectraSuite Datei\nIntegrationszeit (usec): 5000 (USB1)\nAnzahl Pixel in verarbeitetem Spektrum: 2\n"
    ">>>>>Begin Processed Spectral Data<<<<<\n500,10\t401,471\n500,30\t-1,250\n"
    ">>>>>End Processed Spectral Data<<<<<\n"
)
ASC = (
    "PE IR      SPECTRUM    ASCII       PEDS        1.60\n  -1\n26/01/15\n#HDR\n-1\n#GR\nCM-1\n%T\n"
    "0.1\n0.0\n4000.0\n-1.0\n2\n8\n99\n98\n#DATA\n4000.000000\t98.500000\n3999.000000\t97.250000\n"
)
CUR = (
    "WSxM file copyright UAM\nIV curve file\nImage header size: 0\n\n[General Info]\n\n"
    "    Number of lines: 2\n    Number of points: 2\n    X axis text: V[#x]\n    X axis unit: mV\n"
    "    Y axis text: I[#y]\n    Y axis unit: nA\n\n[Header end]\n-1 0.5 -1.5 0.25\n1 1.#QNAN 1.5 2\n"
)


def data_set(name, *columns, facts=""):
    body = "".join(
        f"<DataColumn><DataObjectName>{long}</DataObjectName><DataObjectShortName>{short}"
        f"</DataObjectShortName><ColumnUnits>{unit}</ColumnUnits><ColumnCells>\n{cells}\n</ColumnCells>"
        "</DataColumn>\n"
        for long, short, unit, cells in columns
    )
    return f"<DataSet><DataSetName>{name}</DataSetName>{facts}\n{body}</DataSet>\n"


def cmbl(*data_sets):
    return f"<Document>\n{''.join(data_sets)}</Document>"


CMBL = cmbl(
    data_set(
        "Latest",
        ("Time", "t", "s", "0\n1\n2\n3"),
        ("Velocity", "v", "m/s", ""),
        ("Remark", "R", "", "a\nb\nc\nd"),
        ("Position", "x", "m", "0.5\nZ2 1:\n0.75"),
    ),
    data_set("Run 1", ("Time", "t", "s", "0\n1\n2"), ("Position", "x", "m", "\n0.25\n1")),
    data_set("Fits"),
)


def gambl(text):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, member in (("vstudm/manifest.json", b"{}"), ("vstudm/data.udm", text.encode())):
            entry = tarfile.TarInfo(name)
            entry.size = len(member)
            archive.addfile(entry, io.BytesIO(member))
    return content.getvalue()


QTI = (
    "QtiPlot 0.9.8 project file\n<windows>\t3\n<table>\nTabelle1\t30\t3\t15.01.26 10:20\n"
    "header\tU[X]\tI[Y]\tT[yEr]\n<com>\n</com>\nComments\tSpannung in mV\tmA\tT\t\n<data>\n"
    "0\t1.00000000000000e-01\t2,5\t1\n2\t3.00000000000000e+00\t\t2\n</data>\n</table>\n"
    "<matrix>\nM\t1\t1\n<data>\n0\t9\n</data>\n</matrix>\n"
    "<table>\nTabelle2\t30\t1\t15.01.26 10:20\nheader\tU[X]\n<data>\n0\t7\n</data>\n</table>\n"
)
SCIPRJ = (
    'SciDAVis 2.4.0 project file\n<windows>\t1\n<table>\n400\n<table name="Table1" columns="2" rows="3">'
    '<column name="t"><comment>Zeit [ms]</comment><output_filter><simple_filter name="x"/></output_filter>'
    '<row index="0" invalid="no">1.0000000000000001e-01</row><row index="1" invalid="yes">0</row>'
    '<row index="2" invalid="no">3.0000000000000000e+00</row></column>'
    '<column name="y"><row index="0" invalid="no">4</row></column></table>\ngeometry\t0\t0\n</table>\n'
)


def chunk(name, content):
    return name + struct.pack("<I", len(content)) + content + b"\0" * (len(content) % 2)


def wav(data, *, bits=16, channels=1, rate=8000, kind=1, is_extensible=False):
    frame = channels * bits // 8
    description = struct.pack(
        "<HHIIHH", 0xFFFE if is_extensible else kind, channels, rate, rate * frame, frame, bits
    )
    if is_extensible:
        description += struct.pack("<HHII", 22, bits, 0, kind) + bytes.fromhex("00001000800000aa00389b71")
    chunks = chunk(b"fmt ", description) + chunk(b"JUNK", b"odd") + chunk(b"data", data)
    return chunk(b"RIFF", b"WAVE" + chunks + chunk(b"LIST", b"INFO"))
