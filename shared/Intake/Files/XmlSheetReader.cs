using System.Globalization;
using System.Xml;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Files;

/// <summary>Reads the cells of an xlsx sheet. An error stays in its cell as text, such as #N/A.</summary>
internal sealed class XmlSheetReader(
    WorkbookGrid grid,
    List<Cell> sharedTexts,
    NumberStyle[] styles,
    bool countsFrom1904
)
{
    private const int WidestSheet = 16_384;

    /// <summary>Stands for a formula that was saved without its result.</summary>
    private static readonly Cell NotCalculated = new("#NOT CALCULATED!");

    /// <summary>Reads to the end of a cell or a shared text. Phonetic guides are no part of the text.</summary>
    public static (string? Text, bool HasFormula) ReadContent(XmlReader xml)
    {
        string? text = null;
        var hasFormula = false;
        var depth = xml.Depth;
        var element = "";
        var guideDepth = int.MaxValue;
        var isOpen = !xml.IsEmptyElement;
        while (isOpen && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.IsEmptyElement ? "" : xml.LocalName;
                hasFormula |= xml.LocalName == "f";
                if (xml.Depth <= guideDepth)
                {
                    guideDepth = element == "rPh" ? xml.Depth : int.MaxValue;
                }
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                element = "";
            }
            else if (element is "v" or "t" && xml.Depth <= guideDepth)
            {
                text += xml.Value;
            }
        }

        // A control character is written as _x000D_.
        return (
            text?.Contains("_x", StringComparison.Ordinal) == true ? XmlConvert.DecodeName(text) : text,
            hasFormula
        );
    }

    /// <summary>Adds the sheet's rows to the grid, and returns its merged cells.</summary>
    public List<MergedCells> ReadRows(XmlReader xml)
    {
        var merges = new List<MergedCells>();
        var cells = new List<Cell>();
        var number = 0;
        var column = -1;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    grid.AddRow(number, cells);
                    cells.Clear();
                    number = xml.GetAttribute("r") is { } given
                        ? int.Parse(given, CultureInfo.InvariantCulture)
                        : number + 1;
                    column = -1;
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } address ? Address(address).Column : column + 1;
                    Put(cells, column, ReadCell(xml));
                    break;
                case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var first, var last]:
                    merges.Add(
                        new MergedCells(
                            Address(first).Column,
                            Address(last).Column,
                            Address(first).Row,
                            Address(last).Row
                        )
                    );
                    break;
            }
        }

        grid.AddRow(number, cells);
        return merges;
    }

    private static void Put(List<Cell> cells, int column, Cell cell)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan(column, WidestSheet);
        while (cells.Count <= column)
        {
            cells.Add(Cell.Empty);
        }

        cells[column] = cell;
    }

    private static (int Column, int Row) Address(string text)
    {
        var column = 0;
        var letters = 0;
        for (; char.IsAsciiLetter(text[letters]); letters++)
        {
            column = 26 * column + char.ToUpperInvariant(text[letters]) - 'A' + 1;
        }

        return (column - 1, int.Parse(text.AsSpan(letters), CultureInfo.InvariantCulture));
    }

    private Cell ReadCell(XmlReader xml)
    {
        var type = xml.GetAttribute("t");
        var styleIndex = int.Parse(xml.GetAttribute("s") ?? "0", CultureInfo.InvariantCulture);
        var (text, hasFormula) = ReadContent(xml);
        if (text is null)
        {
            return hasFormula && type != "str" ? NotCalculated : Cell.Empty;
        }

        return type switch
        {
            "s" => sharedTexts[int.Parse(text, CultureInfo.InvariantCulture)],
            "b" => new Cell(text is "1" or "true" ? "True" : "False"),
            "d" => new Cell(text.Split('T')[0]),
            null or "n" when double.TryParse(text, CultureInfo.InvariantCulture, out var value) => Number(
                value,
                styles.ElementAtOrDefault(styleIndex) ?? NumberStyle.Plain
            ),
            _ => Cell.Of(text),
        };
    }

    private Cell Number(double value, NumberStyle style) =>
        grid.Number(style.IsDate && countsFrom1904 && value >= 1 ? value + DateText.DaysFrom1900To1904 : value, style);
}
