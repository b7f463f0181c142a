using RbiPlatform.Assessment.Versions.V1;
using RbiPlatform.Assessment.Versions.V2;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Versions;

/// <summary>The model versions that a process can compute with.</summary>
internal sealed class ModelCatalog(params IReadOnlyList<ModelVersion> versions)
{
    /// <summary>Every version that was ever released, and the newest.</summary>
    public static ModelCatalog Released { get; } =
        new(ModelVersion1.Instance, ModelVersion2.Instance, ModelVersion.Newest);

    public IReadOnlyList<ModelVersion> Versions => versions;

    /// <summary>The version of live results, and of new plans and jobs.</summary>
    public ModelVersion Newest { get; } = versions.MaxBy(version => version.Number)!;

    /// <summary>Null for a version that came with a later release.</summary>
    public ModelVersion? Find(int number) => versions.FirstOrDefault(version => version.Number == number);

    /// <exception cref="RefusedException">The version came with a later release.</exception>
    public ModelVersion Get(int number) =>
        Find(number)
        ?? throw new RefusedException(
            $"This was made with model version {number}, and this release has versions up to {Newest.Number}. Upgrade rbi.",
            RefusalKind.Conflict
        );
}
