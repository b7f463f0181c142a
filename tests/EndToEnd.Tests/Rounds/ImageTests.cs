using System.Net;
using Npgsql;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Ingestion.Images;
using RbiPlatform.Reporting.Drawings;
using SkiaSharp;

namespace RbiPlatform.EndToEnd.Tests.Rounds;

public sealed class ImageTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Only_a_whole_image_of_a_bounded_size_is_stored_by_either_route()
    {
        await using var platform = await StartAsync(await Shared.NewDatabaseAsync());
        async Task RefusesAsync(byte[] content, string cause)
        {
            foreach (var path in new[] { "/api/v1/images", "/round/images" })
            {
                using var answer = await platform.Http.UploadAsync(content, path);
                Assert.Equal(HttpStatusCode.UnprocessableEntity, answer.StatusCode);
                Assert.Contains(cause, await answer.TextAsync(), StringComparison.Ordinal);
            }
        }

        foreach (var format in new[] { SKEncodedImageFormat.Png, SKEncodedImageFormat.Jpeg, SKEncodedImageFormat.Webp })
        {
            var whole = Pictures.Of(1, format);
            var stored = await (await platform.Http.UploadAsync(whole)).ReadAsync<StoredImage>();
            Assert.Equal($"image/{format}", stored.MediaType, ignoreCase: true);
            await RefusesAsync(whole[..(whole.Length / 2)], "damaged or cut short");
            await RefusesAsync([.. whole[..20], .. "<script>alert(1)</script>"u8], "damaged or cut short");
        }

        using var vast = new SKBitmap(10_000, 5_001, SKColorType.Gray8, SKAlphaType.Opaque);
        vast.Erase(SKColors.White);
        using var file = vast.Encode(SKEncodedImageFormat.Png, 100);
        await RefusesAsync(file.ToArray(), "10,000 by 5,001 pixels");
        Assert.Equal(3, (await ImageStore.IdsAsync(platform.Sql, Cancellation)).Count);
    }

    [Fact]
    public async Task An_image_goes_thirty_days_after_its_last_upload_unless_a_fact_has_ever_named_it()
    {
        await using var platform = await StartAsync(await Shared.NewDatabaseAsync());
        await platform.SendAsync(
            new SaveComponent(new ComponentDetails("A").WithAttribute("equipment", "E-1"), null, "test")
        );
        async Task<string> UploadAsync(int seed) =>
            (await (await platform.Http.UploadAsync(Pictures.Of(seed))).ReadAsync<StoredImage>()).Id;
        async Task<List<string>> LeftAfterAsync(int days)
        {
            await platform.Sql.ExecuteAsync(
                "update operations.images set unused_since = unused_since - $1",
                [TimeSpan.FromDays(days)],
                Cancellation
            );
            await platform.Get<ImageSweep>().SweepAsync(Cancellation);
            return await ImageStore.IdsAsync(platform.Sql, Cancellation);
        }

        var (drawn, late, repeated, stray) = (
            await UploadAsync(1),
            await UploadAsync(2),
            await UploadAsync(3),
            await UploadAsync(4)
        );
        var drawing = await platform.SendAsync(new AddDrawing(new Place(null, null, "E-1"), "Shell", drawn, "test"));
        await platform.SendAsync(new RemoveDrawing("E-1", drawing.Drawing, "test"));
        Assert.Equivalent(new[] { drawn, late, repeated, stray }, await LeftAfterAsync(29), strict: true);

        var entry = new FieldEntry("late", "A", StudyFiles.Today) { Photo = late };
        await platform.Http.PostAsync<FieldEntryReceipt>("/api/v1/round/entries", new FieldEntryBatch([entry]));
        await UploadAsync(3);
        Assert.Equivalent(new[] { drawn, late, repeated }, await LeftAfterAsync(2), strict: true);

        await UploadAsync(1);
        Assert.Equivalent(new[] { drawn, late }, await LeftAfterAsync(29), strict: true);
    }

    [Fact]
    public void The_sweep_knows_every_fact_that_can_name_an_image()
    {
        static IEnumerable<string> Naming(Type type, string path) =>
            type.GetProperties()
                .SelectMany(field =>
                    field.Name.Contains("Photo", StringComparison.Ordinal)
                    || field.Name.Contains("Image", StringComparison.Ordinal)
                        ? [$"{path}.{field.Name}"]
                        : field
                            .PropertyType.GenericTypeArguments.Append(field.PropertyType)
                            .Where(inner => inner.Assembly == type.Assembly && inner != type)
                            .SelectMany(inner => Naming(inner, $"{path}.{field.Name}"))
                );

        // Add a new one to EventTable.NamedImagesAsync first, or its images will be deleted.
        Assert.Equal(
            ["DrawingAdded.Image", "FieldNoteRecorded.Photo"],
            FactStore.Types.Values.SelectMany(fact => Naming(fact, fact.Name)).Order()
        );
    }

    [Fact]
    public async Task An_image_that_an_earlier_release_let_in_is_restored_and_served_though_it_does_not_decode()
    {
        byte[] broken = [0xFF, 0xD8, 0xFF, 0xE0, 1, 2, 3];
        using var folder = new ScratchFolder();
        var (original, copy) = (await Shared.NewDatabaseAsync(), await Shared.NewDatabaseAsync());
        Assert.Equal(0, (await Rbi.RunAsync("migrate", "--database", original)).ExitCode);
        await using var database = NpgsqlDataSource.Create(original);
        var image = await ImageStore.SaveAsync(Sql.On(database), broken, Cancellation);

        Assert.Equal(0, (await Rbi.RunAsync("backup", folder["backup"], "--database", original)).ExitCode);
        Assert.Equal(0, (await Rbi.RunAsync("restore", folder["backup"], "--database", copy)).ExitCode);

        await using var restored = await StartAsync(copy);
        Assert.Equal(broken, await restored.Http.GetByteArrayAsync(ImageRoutes.AddressOf(image.Id), Cancellation));
    }

    private static Task<InProcessPlatform> StartAsync(string database) =>
        InProcessPlatform.StartAsync(InProcessPlatform.Setup(database));
}
