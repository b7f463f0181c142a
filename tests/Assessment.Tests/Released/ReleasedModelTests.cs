using System.Runtime.CompilerServices;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>
/// The model versions share most of their code, so these recordings are what keeps a released one as it was. Each was
/// made by that release's own build, from simulated cases. Never make one again to let a change pass.
/// </summary>
public sealed class ReleasedModelTests
{
    public static TheoryData<int> ReleasedVersions =>
        [.. ModelCatalog.Released.Versions.Select(model => model.Number).Where(IsReleased)];

    public static TheoryData<int> EarlierVersions =>
        [.. ModelCatalog.Released.Versions.Where(model => model != ModelVersion.Newest).Select(model => model.Number)];

    [Theory]
    [MemberData(nameof(ReleasedVersions))]
    public void A_released_version_gives_what_its_release_gave(int version)
    {
        var cases = RecordedCase.Load(RecordingOf(version));

        Assert.InRange(cases.Count, 300, int.MaxValue);
        AssertReproduces(ModelCatalog.Released.Get(version), cases);
    }

    [Theory]
    [MemberData(nameof(EarlierVersions))]
    public void An_earlier_version_never_sees_a_kind_of_fact_that_came_after_it(int version)
    {
        var newer = new LaterFact(Dice.Stamp);

        Assert.Null(ModelCatalog.Released.Get(version).AsKnown(newer));
        Assert.Same(newer, ModelVersion.Newest.AsKnown(newer));
    }

    /// <summary>The newest version sees every fact. So once it is released, a new kind of fact needs a new version.</summary>
    [Fact]
    public void The_cases_hold_every_kind_of_fact_that_a_model_reads()
    {
        Type[] streams =
        [
            typeof(ComponentFact),
            typeof(SettingsChanged),
            typeof(FactorFact),
            typeof(ActionFact),
            typeof(EquipmentFact),
            typeof(JacketFact),
            typeof(CampaignFact),
        ];
        var read = CaseFact.Kinds.Where(kind => streams.Any(kind.Value.IsAssignableTo)).Select(kind => kind.Key);
        var newest = ModelVersion.Newest.Number;
        var cases = IsReleased(newest) ? RecordedCase.Load(RecordingOf(newest)) : UntidyCases.For(newest);
        var held = cases.SelectMany(one => one.Facts, (_, fact) => fact.Kind);

        Assert.Empty(read.Except(held));
    }

    /// <summary><c>infra/pin-store</c> runs this once for each release.</summary>
    [Fact(Explicit = true)]
    public void The_newest_version_can_be_recorded()
    {
        var model = ModelVersion.Newest;
        var path = RecordingOf(model.Number);
        Assert.False(File.Exists(path), $"Version {model.Number} is recorded already.");

        RecordedCase.Save(
            path,
            UntidyCases.For(model.Number).Select(one => one with { Results = CaseAnswers.Of(model, one) })
        );

        AssertReproduces(model, RecordedCase.Load(path));
    }

    private static bool IsReleased(int version) =>
        version < ModelVersion.Newest.Number || File.Exists(RecordingOf(version));

    private static string RecordingOf(int version, [CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source)!, "Recordings", $"version-{version}.json.br");

    private static void AssertReproduces(ModelVersion model, List<RecordedCase> cases)
    {
        var compared = InParallel.Map(cases, one => RecordedAnswers.Compare(one, CaseAnswers.Of(model, one)));
        var differences = compared.SelectMany(one => one.Differences);
        var byField = differences
            .GroupBy(difference => string.Concat(difference.Path.Where(letter => !char.IsDigit(letter))))
            .Select(field => $"{field.Count()} like this: {field.First()}")
            .ToList();

        Assert.True(byField.Count == 0, $"Results differ from the release's.\n{string.Join('\n', byField)}");

        // Rounding moves an upper end in few cases. A change to the model would move it in all that use gamma.
        Assert.InRange(compared.Count(one => one.HasOtherUpperEnd), 0, cases.Count / 5);
    }

    private sealed record LaterFact(Stamp Recorded) : ComponentFact(Recorded);
}
