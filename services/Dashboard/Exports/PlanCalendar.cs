using System.Security.Cryptography;
using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;

namespace RbiPlatform.Dashboard.Exports;

/// <summary>The plan as iCalendar: one all-day event for each circuit and due date. What is overdue stands on the plan's own date.</summary>
internal static class PlanCalendar
{
    public static void Write(Stream output, PlanDocument plan)
    {
        var calendar = new Calendar();
        foreach (
            var visit in plan
                .Items.GroupBy(item => (item.Circuit, Day: DayOf(item.Due.Date, plan)))
                .OrderBy(visit => visit.Key.Day)
        )
        {
            var (circuit, day) = visit.Key;
            var entry = Entry(day, circuit, plan);
            entry.Summary =
                visit.Count() == 1
                    ? $"Inspect {visit.First().Component}"
                    : $"Inspect {visit.Count()} components of {circuit}";
            entry.Location = circuit;
            entry.Description = string.Join(
                '\n',
                visit.Select(item =>
                    $"{item.Component}, due {item.Due.Date.Iso()}. {plan.Units.Words(item.Due.Reason)}"
                )
            );
            calendar.Events.Add(entry);
        }

        foreach (var task in plan.Tasks.GroupBy(task => (task.Kind, task.Id, Day: DayOf(task.Due ?? plan.AsOf, plan))))
        {
            var (kind, id, day) = task.Key;
            var entry = Entry(day, $"{kind} {id}", plan);
            entry.Summary = $"{ActionRules.Title(kind)} {id}";
            entry.Description = string.Join('\n', task.Select(one => $"{one.Subject}: {plan.Units.Words(one.Text)}"));
            calendar.Events.Add(entry);
        }

        output.Write(Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar) ?? ""));
    }

    private static DateOnly DayOf(DateOnly due, PlanDocument plan) =>
        plan.Stored?.ShutdownDay ?? (due > plan.AsOf ? due : plan.AsOf);

    /// <summary>The same visit keeps its id, so that importing the file again adds no second event.</summary>
    private static CalendarEvent Entry(DateOnly day, string name, PlanDocument plan) =>
        new()
        {
            Uid =
                $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{day.Iso()} {name}")))[..32]}@rbiplatform",
            DtStamp = new CalDateTime(plan.AsOf.ToDateTime(TimeOnly.MinValue), "UTC"),
            Start = new CalDateTime(day),
            End = new CalDateTime(day.AddDays(1)),
        };
}
