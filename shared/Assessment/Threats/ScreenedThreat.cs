using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>A threat's verdict for one piece: credible, ruled out, or unscreened. Damage goes before an engineer's word, and that before the data.</summary>
/// <param name="Forecast">Null if it is ruled out.</param>
internal sealed record ScreenedThreat(Threat Threat, ThreatCase Case, ThreatForecast? Forecast)
{
    public const string NeedsReview = "needs a review";

    /// <summary>The lowest grade that settles what other conditions have done.</summary>
    private const char SettlingGrade = 'B';

    /// <summary>Why. Null unless it is ruled out.</summary>
    public string? RuledOut { get; private init; }

    /// <summary>The empty cells that would settle it. None unless it is unscreened.</summary>
    public IReadOnlyList<Field> Asked { get; private init; } = [];

    /// <summary>Why an engineer should look at their overruling again.</summary>
    public string? Review { get; private init; }

    /// <summary>Set where its own row rules it out, but conditions that the piece has met do not.</summary>
    public OtherService? ReopenedBy { get; private init; }

    public bool IsCredible => Forecast is not null && !IsUnscreened;

    public bool IsUnscreened => Asked.Count > 0 || ReopenedBy is not null;

    /// <summary>Whether it is in the equipment's leaks a year.</summary>
    public bool IsCounted =>
        Forecast?.Factor is not null
        && ReopenedBy?.WasLasting != false
        && (Asked.Count == 0 || Case.IsAtWorst || Threat.IsSuspected(Case.Piece) || HasLostAnswer);

    /// <summary>The cell may have been what pointed to the threat, so taking it out must not take the threat out.</summary>
    private bool HasLostAnswer => Asked.Concat(Threat.Fields).Any(Case.Piece.History.IsEmptied);

    /// <param name="isAtWorst">See <see cref="ThreatCase.IsAtWorst"/>.</param>
    public static ScreenedThreat Of(Threat threat, PieceFacts piece, bool isAtWorst = false) =>
        piece.OtherServices.Aggregate(OfRow(threat, piece, isAtWorst), (screened, other) =>
            screened.After(other, piece, isAtWorst)
        );

    /// <summary>Other conditions count until an engineer has judged the threat since, or a good inspection has looked for it.</summary>
    private ScreenedThreat After(OtherService other, PieceFacts piece, bool isAtWorst)
    {
        if (
            (RuledOut is null && !other.WasLasting)
            || !Threat.Fields.Any(field => other.Row.Cell(field) != piece.Row.Cell(field))
            || other.WasSeenBy(piece.Judgements.Latest(Threat.Id, Verdicts.Credible, Verdicts.RuledOut))
            || piece.Credits(Threat).Exists(credit => credit.Entry.Date > other.Until && credit.Grade <= SettlingGrade)
        )
        {
            return this;
        }

        var then = OfRow(
            Threat,
            new PieceFacts(piece.History.With(other.Row), piece.Plant, piece.Walls, piece.AsOf),
            isAtWorst
        );
        if (RuledOut is not null)
        {
            return then.RuledOut is null ? then with { ReopenedBy = other } : this;
        }

        double FactorOf(ScreenedThreat one) => one.IsCounted ? one.Forecast!.Factor!(piece.AsOf, null) : 0;
        then.Case.Notes.Add(
            $"{other.Cause} That was the worse for this threat, so it counts until the threat is judged or inspected."
        );
        return FactorOf(then) > FactorOf(this) ? then with { Review = Review } : this;
    }

    private static ScreenedThreat OfRow(Threat threat, PieceFacts piece, bool isAtWorst)
    {
        var damage = piece.Log.Of(threat.Id).FindAll(entry => threat.IsShownBy(entry.Inspection, piece.Row));
        var word = piece.Judgements.Latest(threat.Id, Verdicts.Credible, Verdicts.RuledOut);
        var doubt = word is null ? null : DoubtOf(word, threat, piece, damage);
        var isOverruledIn = word?.Judgement.Verdict == Verdicts.Credible;
        var rated = word?.Judgement.Susceptibility is { } text ? Susceptibilities.Parse(text) : (Susceptibility?)null;
        var own = new ThreatCase(threat, piece)
        {
            IsAtWorst = isAtWorst,
            Overruled = doubt is null ? rated : null,
            Least = isOverruledIn ? rated ?? Susceptibility.Low : Susceptibility.None,
        };
        if (word is not null && doubt is null && !isOverruledIn)
        {
            return new ScreenedThreat(threat, own, null) { RuledOut = word.Saying("ruled it out") };
        }

        if (isOverruledIn)
        {
            own.Notes.Add(word!.Saying(rated is null ? "judged it credible" : $"rated it {rated.Value.InWords()}"));
        }

        var screened =
            isOverruledIn || damage.Count > 0
                ? new ScreenedThreat(threat, own, threat.Forecast(own))
                : ByData(threat, own);
        return screened with
        {
            Review = doubt is null
                ? null
                : $"{word!.By}'s overruling of {threat.Id} {NeedsReview}, and until then counts only where it is the worse. {doubt}",
        };
    }

    private static string? DoubtOf(Judged word, Threat threat, PieceFacts piece, List<InspectionEntry> damage) =>
        damage.Find(entry => !word.Knew(entry)) is { } found && threat is not OwnThreat
            ? $"An inspection showed it at work on {found.Date.Iso()}."
            : piece.Judgements.ChangeSince(word, threat.Fields);

    private static ScreenedThreat ByData(Threat threat, ThreatCase own)
    {
        var conditions = threat.Screen(own.Piece).ToList();
        if (conditions.Find(condition => condition.Holds == false) is { } unmet)
        {
            return new ScreenedThreat(threat, own, null) { RuledOut = unmet.Otherwise };
        }

        var forecast = threat.Forecast(own);
        if (forecast.RuledOut is { } reason)
        {
            return new ScreenedThreat(threat, own, null) { RuledOut = reason };
        }

        var open = conditions.Where(condition => condition.Holds is null).SelectMany(condition => condition.Asked);
        return new ScreenedThreat(threat, own, forecast)
        {
            Asked = [.. open.Where(field => !own.Row.Has(field)).Distinct()],
        };
    }
}
