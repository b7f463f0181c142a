using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>A piece of equipment, as the list and the register have it together.</summary>
/// <param name="Row">Null if only the register names it.</param>
/// <param name="Walls">Those in service, in order of id.</param>
internal sealed record EquipmentPiece(Place Place, EquipmentRow? Row, IReadOnlyList<EquipmentWall> Walls)
{
    public string Id => Place.Equipment!;

    /// <summary>Another piece has the same id, and one of the two is on the list.</summary>
    public bool HasNamesake { get; private init; }

    /// <summary>Usually one. Walls that name the id in another site or process unit make a piece of their own.</summary>
    /// <param name="walls">All in service that name the id.</param>
    public static List<EquipmentPiece> Named(string id, EquipmentList list, IEnumerable<EquipmentWall> walls)
    {
        var row = list.RowOf(id);
        var listed = row is null ? null : EquipmentColumns.PlaceOf(row);
        var isListed = walls
            .OrderBy(wall => wall.Id, StringComparer.Ordinal)
            .ToLookup(wall => listed is not null && WallBasis.Agree(listed, wall.Place));

        // A wall that leaves its site or unit out belongs with those that give one, or the piece would count twice.
        var places = isListed[false]
            .Select(wall => wall.Place)
            .Distinct()
            .OrderBy(place => (place.ProcessUnit is null, place.Site is null))
            .ToList();
        var pieces = isListed[false]
            .GroupBy(wall => places.First(place => WallBasis.Agree(place, wall.Place)))
            .Select(others => new EquipmentPiece(others.Key, null, [.. others]))
            .ToList();
        if (listed is null)
        {
            return pieces;
        }

        List<EquipmentWall> own = [.. isListed[true]];
        string? Shared(Func<Place, string?> level) =>
            own.Select(wall => level(wall.Place)).Distinct().ToList() is [var only] ? only : null;

        var place = new Place(
            listed.Site ?? Shared(one => one.Site),
            listed.ProcessUnit ?? Shared(one => one.ProcessUnit),
            id
        );
        pieces.Insert(0, new EquipmentPiece(place, row, own));
        return pieces.Count == 1 ? pieces : pieces.ConvertAll(piece => piece with { HasNamesake = true });
    }
}
