using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Entries of the quarantine that came before their wall was registered, and so could flag none.</summary>
internal static class EarlyEntries
{
    /// <summary>What they would have raised, had the walls been there.</summary>
    public static IEnumerable<NewFact> Concerns(
        IEnumerable<ReadingQuarantined> entries,
        IEnumerable<ComponentDetails> walls,
        DateOnly today,
        Stamp stamp
    )
    {
        var validator = ReadingValidator.For([], walls.ToDictionary(wall => wall.Id), _ => [], today);
        return entries
            .Select(validator.ConcernOf)
            .OfType<WallConcern>()
            .Select(concern => NewFact.Of(concern.Component, new ConcernRaised(concern, stamp)));
    }
}
