using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.History;
using RbiPlatform.Host.Demo;
using RbiPlatform.Intake.Jackets;

namespace RbiPlatform.Host.Jackets;

/// <summary>The paper's 11 members with their years moved up to the present, and a simulated jacket of 220.</summary>
internal sealed class JacketSamples : IDemoSample
{
    private const int PapersFirstYear = 2005;
    private const int Legs = 8;
    private const int Bays = 5;

    public void AddTo(DemoPlant plant)
    {
        var shift = plant.Today.Year - PapersFirstYear;
        var members = MembersFile.Read(DemoPlant.Sample("jacket/members.csv")).Members;
        Describe(
            plant,
            "Gulf of Mexico (paper)",
            new JacketSettings(1978 + shift, 2.3) { ToYear = 2024 + shift, MemberLimit = 6.15e-7 },
            members.Select(member =>
                member with
                {
                    LastInspection = member.LastInspection + shift,
                    LastCoating = member.LastCoating + shift,
                }
            ),
            $"From Montes-Iturrizaga et al. (2009), table 1, with every year moved on by {shift}."
        );

        const string Name = "Platform B (simulated)";
        var simulated = Simulate(plant.Today.Year).ToList();
        Describe(
            plant,
            Name,
            new JacketSettings(plant.Today.Year - 18, 2.3)
            {
                MarineGrowth = new MarineGrowthTables { GrowthMmPerYear = 1.5 },
            },
            simulated,
            "Simulated."
        );
        var dive = plant.Today.AddMonths(-14);
        var survey = plant.Today.AddDays(-20);
        string[] braces =
        [
            .. simulated
                .Where(member => member is { Zone: MemberZone.Splash, Orientation: MemberOrientation.Diagonal })
                .Take(8)
                .Select(member => member.Id),
        ];
        Record(
            plant,
            Name,
            dive,
            new JacketRecords
            {
                Inspections = [new MemberInspection("rope-access", dive, braces) { CoatingIntact = true }],
                Repairs = [new MemberRepair("painting", dive, braces, RepairWork.Recoated)],
            }
        );
        Record(
            plant,
            Name,
            survey,
            new JacketRecords
            {
                Findings =
                [
                    new MemberFinding("dent", survey, braces[2])
                    {
                        Damage = 0.25,
                        Note = "Struck by a supply boat (simulated).",
                    },
                ],
            }
        );
    }

    private static void Describe(
        DemoPlant plant,
        string id,
        JacketSettings settings,
        IEnumerable<JacketMember> members,
        string source
    ) =>
        plant.Add(
            StreamId.Jacket(id),
            new JacketDescribed(
                id,
                settings,
                [.. members],
                source,
                DemoPlant.On(new DateOnly(plant.Today.Year - 2, 1, 1))
            )
        );

    private static void Record(DemoPlant plant, string id, DateOnly day, JacketRecords records) =>
        JacketDecisions.FactsOf(id, records, DemoPlant.On(day)).ForEach(fact => plant.Add(StreamId.Jacket(id), fact));

    /// <summary>Each bay has 8 legs, 16 diagonals and 20 horizontals. The top bay is in the splash zone.</summary>
    private static IEnumerable<JacketMember> Simulate(int year)
    {
        var random = new Random(220);
        (string Prefix, MemberOrientation Orientation, int Count, double Mm, double Rif)[] kinds =
        [
            ("L", MemberOrientation.Vertical, Legs, 38.1, 0.05),
            ("D", MemberOrientation.Diagonal, 2 * Legs, 15.875, 0.82),
            ("H", MemberOrientation.Horizontal, 20, 12.7, 0.9),
        ];
        return from bay in Enumerable.Range(1, Bays)
            from kind in kinds
            from number in Enumerable.Range(1, kind.Count)
            let zone = bay == 1 ? MemberZone.Splash : MemberZone.Underwater
            let rif = Math.Round(kind.Rif + 0.09 * random.NextDouble(), 2)
            select new JacketMember(
                $"{kind.Prefix}{bay}-{number:00}",
                kind.Orientation,
                zone,
                kind.Mm,
                rif,
                random.Next(5, 10) * (kind.Count == Legs ? 1 : bay)
            )
            {
                LastInspection = year - 2,
                LastCoating = year - random.Next(2, 8),
                MarineGrowthMm = bay == 1 ? 0 : Math.Max(0, 30 - 8 * bay + random.Next(10)),
            };
    }
}
