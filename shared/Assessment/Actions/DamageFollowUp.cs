using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Actions;

/// <summary>Damage on equipment has an open action for as long as it is an open finding. Such an action names no component.</summary>
internal static class DamageFollowUp
{
    public const string Cause = "damage";

    /// <param name="findings">The piece's open ones, oldest first.</param>
    /// <param name="actions">All that the piece has had, closed ones too.</param>
    public static IEnumerable<ActionFollowUp> For(
        Place place,
        IReadOnlyList<DamageFinding> findings,
        IReadOnlyList<ActionHistory> actions,
        DateOnly today,
        Stamp stamp
    )
    {
        var latest = findings.GroupBy(finding => finding.Threat).Select(ofThreat => ofThreat.Last());
        return ActionFollowUp.For(
            latest.Select(one => new PlacedFinding(
                one.Threat,
                place,
                one.Date,
                one.Text,
                new ActionCause(Cause, $"{one.Inspection}\n{one.Threat}")
            )),
            actions,
            "Its finding is closed. The equipment's history says how.",
            today,
            stamp
        );
    }

    /// <summary>The open findings of a piece, which depend on no wall. One that is retired or not listed has none.</summary>
    public static List<DamageFinding> FindingsOf(string id, PlantEquipment plant, DateOnly today) =>
        plant.On(today).List.HistoryOf(id) is { Row: { } row, HasDamage: true } history
        && !(row.Date(EquipmentColumns.Retired) <= today)
            ? Acceptances.OpenFindings(new PieceFacts(history, plant.On(today), [], today))
            : [];

    public static bool IsOpen(ActionHistory action, PlantEquipment plant, DateOnly today) =>
        action.Action.IsOfEquipment
        && FindingsOf(action.Action.Subject, plant, today).Exists(finding => finding.Threat == action.Action.Threat);
}
