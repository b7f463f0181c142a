using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Tests.Kinds;

public sealed class KindFolderTests
{
    [Fact]
    public void Each_kinds_folder_is_used_only_by_its_versions_list()
    {
        var root = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);
        var sources = Directory
            .GetDirectories(root, "s*")
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Where(path =>
                Path.GetExtension(path) is ".cs" or ".razor" && !path.Contains("/obj/", StringComparison.Ordinal)
            )
            .ToDictionary(path => path, File.ReadAllText);
        foreach (var folder in ModelVersion.Newest.Kinds.Select(kind => kind.GetType().Namespace!.Split('.')[^1]))
        {
            var users = sources.Where(file =>
                !file.Key.Contains($"/Kinds/{folder}/", StringComparison.Ordinal)
                && Regex.IsMatch(file.Value, $@"Kinds\.{folder}\b")
            );
            Assert.Equal(["ModelVersion.cs"], users.Select(file => Path.GetFileName(file.Key)));
        }
    }
}
