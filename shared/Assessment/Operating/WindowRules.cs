using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>What an operating window must be, by whichever door it comes.</summary>
internal static class WindowRules
{
    /// <summary>The window in its standard spelling, with the id of the one that it replaces, or a new id.</summary>
    /// <exception cref="RefusedException">It cannot be taken.</exception>
    public static OperatingWindow Standardised(
        OperatingWindow given,
        PlantProcess process,
        IReadOnlyCollection<OperatingWindow> known
    )
    {
        Require.Name("The tag", given.Tag?.Trim());
        Require.OptionalText("The unit", given.Unit, TextRules.LongestName);
        Require.OptionalText("The description", given.Description);
        var window = given with
        {
            Tag = given.Tag!.Trim(),
            Circuits = Names("A circuit", given.Circuits),
            Equipment = Names("A piece of equipment", given.Equipment),
            Level = EquipmentRules.Chosen(WindowColumns.Level, given.Level) ?? WindowLevels.Standard,
            Unit = string.IsNullOrWhiteSpace(given.Unit) ? null : given.Unit.Trim(),
            Description = string.IsNullOrWhiteSpace(given.Description) ? null : given.Description.Trim(),
        };
        window = window with
        {
            Measures = EquipmentRules.Chosen(WindowColumns.Measures, given.Measures) ?? Evident(window),
        };
        return Check(window, process) is { } problem
            ? throw new RefusedException($"{Problem.Quote(window.Tag)}: {problem}")
            : window with
            {
                Id = IdOf(window, known),
            };
    }

    /// <summary>Null unless someone else has changed or removed it since a position, to something else.</summary>
    public static string? Conflict(OperatingWindow wanted, PlantProcess process, long? since) =>
        since is { } position
        && process.WindowOf(wanted.Id) is var now
        && now != wanted
        && now != process.WindowsAt(position).Find(window => window.Id == wanted.Id)
            ? $"The window {Problem.Quote(wanted.Id!)} has changed since you read it. Read it again, and make your change on that."
            : null;

    /// <summary>The circuits and equipment that a window names, and the plant does not have.</summary>
    public static List<string> Unknown(OperatingWindow window, PlantNames plant) =>
        plant.Unknown(window.Circuits, window.Equipment);

    public static RefusedException NoSuchWindow(string? id) =>
        new($"There is no window {Problem.Quote(id ?? "")}. The page of the process lists them.", RefusalKind.NotFound);

    public static List<string> Names(string what, IReadOnlyList<string>? names)
    {
        foreach (var name in names ?? [])
        {
            Require.Name(what, name?.Trim());
        }

        return [.. (names ?? []).Select(name => name.Trim()).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>What the unit leaves no doubt of, or what the tag is called outright.</summary>
    private static string? Evident(OperatingWindow window) =>
        ProcessUnits.IsTemperature(window.Unit)
            ? Measured.Temperature.Name
            : Measured
                .All.FirstOrDefault(one =>
                    (one != Measured.Temperature)
                    && (Words.Key(window.Tag) == Words.Key(one.Name) || window.Tag == one.Header)
                )
                ?.Name;

    private static Problem? Check(OperatingWindow window, PlantProcess process)
    {
        var (measured, dataUnit) = (Measured.By(window), process.TagOf(window.Tag).Unit);
        return window switch
        {
            { Low: null, High: null } => new Problem("It has no limit.", "Give a low one, a high one, or both."),
            _ when (
                    WindowColumns.Low.Check(window.Low)
                    ?? WindowColumns.High.Check(window.High)
                    ?? WindowColumns.AllowedDays.Check(window.AllowedDays)
                )
                    is { } problem => problem,
            _ when window.Low >= window.High => new Problem("The low limit is not below the high one.", "Check both."),
            { Circuits: [], Equipment: [] } => new Problem("It bears on nothing.", "Name a circuit or equipment."),
            { Unit: null } when measured == Measured.Temperature => new Problem(
                "A temperature needs its unit.",
                "Give °C or °F."
            ),
            _ when ProcessUnits.Conversion(window.Unit, measured?.Unit) is null => new Problem(
                $"{Problem.Quote(window.Unit!)} is not a unit of {measured!.Name}.",
                $"Give the limits in {measured.Unit}, or leave out what the tag measures."
            ),
            _ when ProcessUnits.Conversion(window.Unit, dataUnit) is null => new Problem(
                $"Its data are in {Problem.Quote(dataUnit!)}, which cannot be compared with {Problem.Quote(window.Unit!)}.",
                "Give the limits in the data's unit."
            ),
            _ when process.TagOf(window.Tag) is { Unit: null, Sendings: [_, ..] }
                    && process.TermsOf(window.Tag).Unit is { } read
                    && ProcessUnits.Conversion(window.Unit, read)?.Invoke(1) != 1 => new Problem(
                $"Its data name no unit, and have been read in {Problem.Quote(read)}.",
                "Give the limits in that. If it is wrong, withdraw the data, and import them with their unit."
            ),
            _ => null,
        };
    }

    private static string IdOf(OperatingWindow window, IReadOnlyCollection<OperatingWindow> known)
    {
        if (window.Id is { } given)
        {
            Require.Name("The window's id", given);
            return given;
        }

        var same = known.FirstOrDefault(other =>
            OperatingWindow.TagNames.Equals(other.Tag, window.Tag)
            && other.Level == window.Level
            && (other.Circuits.Intersect(window.Circuits).Any() || other.Equipment.Intersect(window.Equipment).Any())
        );
        return same?.Id
            ?? Enumerable
                .Range(1, known.Count + 1)
                .Select(number => $"{window.Tag} {window.Level}{(number == 1 ? "" : $" {number}")}")
                .First(id => known.All(other => other.Id != id));
    }
}
