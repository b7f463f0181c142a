using RbiPlatform.Contracts.Plant;
using RbiPlatform.Dashboard.Correlated;

namespace RbiPlatform.EndToEnd.Tests.Designs;

public class MapGridTests
{
    [Fact]
    public void A_furnace_is_unrolled_with_height_up_and_its_coils_side_by_side()
    {
        var grid = MapGrid.Of(Locations(672, i => new()
                {
                    ["coil"] = $"{i / 168}",
                    ["pipe"] = $"{i / 21 % 8}",
                    ["height"] = $"{i % 21}",
                    ["flow"] = $"{i % 168}",
                }), up: null);

        Assert.Equal(("height", 21, 32), (grid.Up, grid.Cells.Length, grid.Cells[0].Length));
        Assert.Equal([("0", 8), ("1", 8), ("2", 8), ("3", 8)], grid.Bands);
        Assert.Equal((20, 0), (grid.Cells[0][0], grid.Cells[^1][0]));
    }

    [Theory]
    [InlineData(1, "x")]
    [InlineData(50, "")]
    [InlineData(300, "x")]
    [InlineData(300, "x y line drawing")]
    public void Every_location_has_one_cell_whatever_the_register_holds(int count, string columns)
    {
        var random = new Random(1);
        string Value(string column, int i) =>
            column switch
            {
                "line" => $"L{i % 5}",
                "drawing" => $"D{i}",
                _ => $"{random.NextDouble()}",
            };

        var grid = MapGrid.Of(
            Locations(count, i =>
                columns
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .ToDictionary(column => column, column => Value(column, i))
            ),
            up: null
        );

        Assert.Equal(Enumerable.Range(0, count), grid.Cells.SelectMany(row => row).OfType<int>().Order());
        Assert.InRange(grid.Cells.Length * grid.Cells[0].Length, count, 4 * count);
    }

    private static ComponentDetails[] Locations(int count, Func<int, Dictionary<string, string>> attributes) =>
        [.. Enumerable.Range(0, count).Select(i => new ComponentDetails($"L{i}") { Attributes = attributes(i) })];
}
