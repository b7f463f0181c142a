using System.Security.Cryptography;
using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using RbiPlatform.Assessment;

namespace RbiPlatform.Reporting.Exports;

/// <summary>The plan as iCalendar: one all-day event for each circuit and due date. What is overdue stands on the plan's own date.</summary>
internal static class PlanCalendar
{
    public static void Write(Stream output, PlanDocument plan)
    {
        var calendar = new Calendar();
        foreach (
            var visit in plan
                .Items.GroupBy(item => (item.Circuit, Day: item.Due.Date > plan.AsOf ? item.Due.Date : plan.AsOf))
                .OrderBy(visit => visit.Key.Day)
        )
        {
            var (circuit, day) = visit.Key;
            calendar.Events.Add(
                new CalendarEvent
                {
                    // The same visit keeps its id, so that importing the file again adds no second event.
                    Uid =
                        $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{day.Iso()} {circuit}")))[..32]}@rbiplatform",
                    DtStamp = new CalDateTime(plan.AsOf.ToDateTime(TimeOnly.MinValue), "UTC"),
                    Start = new CalDateTime(day),
                    End = new CalDateTime(day.AddDays(1)),
                    Summary =
                        visit.Count() == 1
                            ? $"Inspect {visit.First().Component}"
                            : $"Inspect {visit.Count()} components of {circuit}",
                    Location = circuit,
                    Description = string.Join(
                        '\n',
                        visit.Select(item => $"{item.Component}, due {item.Due.Date.Iso()}. {item.Due.Reason}")
                    ),
                }
            );
        }

        output.Write(Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar) ?? ""));
    }
}
