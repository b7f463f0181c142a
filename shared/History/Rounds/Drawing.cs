using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.History.Rounds;

/// <summary>An image of a piece of equipment, with the spots of its walls.</summary>
/// <param name="Image">The id of the image.</param>
/// <param name="Markers">By component.</param>
internal sealed record Drawing(
    string Id,
    Place Place,
    string Title,
    string Image,
    IReadOnlyDictionary<string, Spot> Markers
)
{
    /// <summary>Those that have not been removed, oldest first.</summary>
    public static List<Drawing> From(string equipment, IEnumerable<DrawingFact> facts)
    {
        var drawings = new List<Drawing>();
        foreach (var own in facts.GroupBy(fact => fact.Drawing).Where(own => !own.OfType<DrawingRemoved>().Any()))
        {
            var added = own.OfType<DrawingAdded>().First();
            var markers = own.OfType<MarkerPlaced>()
                .GroupBy(marker => marker.Component, (_, moves) => moves.Last())
                .Where(marker => marker.At is not null)
                .ToDictionary(marker => marker.Component, marker => marker.At!);
            var place = new Place(added.Site, added.ProcessUnit, equipment);
            drawings.Add(new Drawing(own.Key, place, added.Title, added.Image, markers));
        }

        return drawings;
    }
}
