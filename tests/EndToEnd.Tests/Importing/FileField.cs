using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Importing;

internal static class FileField
{
    /// <summary>Blazor starts listening to a file field one round trip after it shows, and misses a file that is chosen sooner.</summary>
    public static async Task ChooseAsync(this Visit visit, string label, string path)
    {
        var field = visit.Page.GetByLabel(label, new() { Exact = true });
        await Eventually.TrueAsync("the file field listens", () =>
            field.EvaluateAsync<bool>("input => '_blazorInputFileNextFileId' in input")
        );
        await field.SetInputFilesAsync(path);
    }
}
