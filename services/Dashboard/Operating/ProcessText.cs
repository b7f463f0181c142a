using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Operating;

internal static class ProcessText
{
    public static string Address(string? window) => Links.To("window", ("id", window));

    public static string Address(OperatingChange change) =>
        Links.To("operating-change", ("reference", change.Reference));

    public static string State(WindowStanding tag) => Capitalised(tag.State.Replace('-', ' '));

    public static string State(ManagedChange change) => Capitalised(change.State);

    public static string? Kind(WindowStanding tag) =>
        tag switch
        {
            { State: TagStates.Outside } => "bad",
            { State: TagStates.Within } => "good",
            _ => tag.IsBlind ? "warn" : null,
        };

    public static string? Kind(Excursion excursion) =>
        excursion switch
        {
            { IsOpen: false } => null,
            { Level: WindowLevels.Informational } => "warn",
            _ => "bad",
        };

    public static string? Kind(ManagedChange change) =>
        change.State switch
        {
            ChangeStates.Applied => "good",
            ChangeStates.Dropped => null,
            _ => "warn",
        };

    public static string? Judgement(Excursion excursion) =>
        excursion.Closed is { } closed ? $"{Moments.Text(closed)}: {excursion.Judgement}" : null;

    public static string Response(CircuitResponse response)
    {
        var chance = Format.Percent(response.ChanceOfResponse);
        var known = response.IsLearned
            ? $"By the surveys that span its excursions, the chance that this circuit corrodes faster outside its windows is {chance}. "
                + $"At twice a high limit, the rate would be {1 + response.Response:0.0} times the usual on average."
            : $"No survey has spanned an excursion of this circuit yet, so it is given a chance of {chance} of corroding faster in one.";
        return response.ToRead is [] ? known : $"{known} Its latest excursion awaits a survey.";
    }

    public static string Signal(WallToRead wall) =>
        $"would have lost {wall.SignalMm:0.00} mm more under a usual response, against a doubt of {wall.NoiseMm:0.00} mm.";

    private static string Capitalised(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..]}";
}
