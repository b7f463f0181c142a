using System.IO.Compression;
using RbiPlatform.Contracts;

namespace RbiPlatform.Intake.Files;

/// <summary>Opens a workbook of any age. A formula gives its saved value.</summary>
internal static class Workbook
{
    public static List<Sheet> Read(SourceFile file, FindingLog log)
    {
        try
        {
            if (IsXml(file))
            {
                return XmlWorkbook.Read(file);
            }

            var sheets = BinaryWorkbook.Read(file);
            log.Warn(
                null,
                "In this kind of workbook, a cell with an error such as #N/A looks empty, and a date that has lost its format is counted from 1900.",
                "If it has formulas or such dates, save it as xlsx."
            );
            return sheets;
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new UnreadableFileException("The workbook is protected by a password.", "Save a copy without it.");
        }
        catch (Exception error) when (error is not RefusedException)
        {
            // The libraries meet damage with whatever exception their parsing runs into.
            throw new UnreadableFileException(
                "The file is a damaged workbook, or an archive of another kind.",
                "Open it in a spreadsheet program and save it as xlsx."
            );
        }
    }

    private static bool IsXml(SourceFile file)
    {
        if (file.Content[0] != 'P')
        {
            return false;
        }

        // An entry's stream ends at its declared length, so an archive gains nothing by understating it.
        using var archive = new ZipArchive(file.Open());
        IntakeLimits.Check(
            file.Name,
            archive.Entries.Sum(entry => entry.Length),
            IntakeLimits.UnpackedWorkbookBytes,
            "bytes when unpacked"
        );
        return archive.GetEntry("xl/workbook.bin") is null;
    }
}
