using System.Text.Json;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>What the upload form's fields are bound to.</summary>
public sealed class ImportChoices
{
    internal LengthUnit? Unit { get; set; }

    internal DateOrder? DateOrder { get; set; }

    internal DateOnly? SurveyDate { get; set; }

    internal PositionHandling? Positions { get; set; }

    internal string? Location { get; set; }

    internal string? Sheet { get; set; }

    internal string? Encoding { get; set; }
    internal string? TimeZone { get; set; }

    internal bool TemperatureCorrected { get; set; }

    internal bool ZeroIsUnread { get; set; }

    internal double? ToolTolerancePercent { get; set; }

    internal double? MatchWithinM { get; set; }

    /// <summary>The user's meanings for headers: a saved mapping's, with any changes.</summary>
    internal Dictionary<string, string> Meanings { get; set; } = [];

    /// <summary>The user's matches for a listing's features.</summary>
    internal Dictionary<string, string> Matches { get; } = [];

    internal string Fingerprint => JsonSerializer.Serialize(ToOptions());

    internal ImportOptions ToOptions() =>
        new ImportOptions
        {
            Unit = Unit,
            DateOrder = DateOrder,
            SurveyDate = SurveyDate,
            Positions = Positions,
            Location = Given(Location),
            Sheet = Given(Sheet),
            Encoding = Given(Encoding),
            TimeZone = Given(TimeZone),
            TemperatureCorrected = TemperatureCorrected,
            ZeroIsUnread = ZeroIsUnread,
            ToolTolerancePercent = ToolTolerancePercent,
            MatchWithinM = MatchWithinM,
            Mapping = Meanings.ToDictionary(),
            Matches = Matches.ToDictionary(),
        };

    internal TableOptions ToTableOptions() =>
        new()
        {
            Unit = Unit,
            DateOrder = DateOrder,
            Sheet = Given(Sheet),
            Encoding = Given(Encoding),
            Mapping = Meanings.ToDictionary(),
        };

    /// <param name="meaning">Empty to take the choice back.</param>
    internal void Map(string header, string? meaning)
    {
        Meanings.Remove(header);
        if (!string.IsNullOrEmpty(meaning))
        {
            Meanings[header] = meaning;
        }
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
}
