using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>
/// The model of release 0.2.0, kept so that its plans and jobs replay exactly. It overrides only what a later version
/// has changed. Its recorded results guard all the rest.
/// </summary>
internal class ModelVersion2 : ModelVersion
{
    protected ModelVersion2() { }

    public static ModelVersion2 Instance { get; } = new();

    public override int Number => 2;

    public override Fact? AsKnown(Fact fact) => FactsV2.AsKnown(fact);
}
