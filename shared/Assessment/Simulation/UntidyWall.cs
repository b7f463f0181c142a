using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Simulation;

/// <summary>One place in an <see cref="UntidyCircuit"/>: its true wall, and what was recorded of it.</summary>
internal sealed class UntidyWall
{
    private static readonly Stamp Stamp = new(DateTimeOffset.UnixEpoch, "simulation");

    private readonly UntidyCircuit circuit;
    private readonly Dice dice;
    private readonly ComponentDetails details;
    private readonly double[] lossByYear;
    private readonly List<RecordedReading> readings = [];
    private readonly List<ComponentReplaced> replacements = [];
    private double startMm;
    private double lossBeforeStartMm;

    public UntidyWall(string id, UntidyCircuit circuit, Dice dice)
    {
        this.circuit = circuit;
        this.dice = dice;
        details = circuit.Row with { Id = id };
        lossByYear = Losses();

        var heavy = dice.Between(1.2, 1.8);
        Install(circuit.Installed, dice.Brings(Blemish.HeavyFittings) ? heavy : 1);
        var points = dice.Brings(Blemish.SeveralPoints) ? 4 : 1;
        var previous = circuit.Installed;
        foreach (var round in circuit.Rounds)
        {
            RenewUnrecorded(previous, round.Date);
            Survey(round, points);

            // The plant replaces a wall that has failed, and records that. After the last survey, nothing is done.
            if (round.Date < UntidyCircuit.LastSurvey && TrueMm(round.Date) < MinimumMm)
            {
                previous = round.Date.AddDays(30);
                replacements.Add(new ComponentReplaced(previous, null, "Below its minimum", Stamp));
                Install(previous, 1);
            }
            else
            {
                previous = round.Date;
            }
        }

        History = new ComponentHistory(details, readings) { Replacements = replacements };
    }

    public ComponentHistory History { get; }

    public double MinimumMm => details.MinimumMm!.Value;

    /// <summary>The thinnest point of the present wall.</summary>
    public double TrueMm(DateOnly date) => startMm - (LossMm(date) - lossBeforeStartMm);

    private double LossMm(DateOnly date)
    {
        var age = Years.Between(circuit.Installed, date);
        return double.Lerp(lossByYear[(int)age], lossByYear[(int)age + 1], age % 1);
    }

    private double[] Losses()
    {
        var rogue = dice.Between(2, 5);
        var rate = circuit.Rate * Math.Exp(dice.Gauss(0.45)) * (dice.Brings(Blemish.RogueRates) ? rogue : 1);
        var losses = new double[circuit.PaceByYear.Length];
        var upset = 1.0;
        for (var year = 1; year < losses.Length; year++)
        {
            var factor = dice.Between(2, 4);
            if (dice.Brings(Blemish.WallUpsets) && upset == 1)
            {
                upset = factor;
            }

            losses[year] = losses[year - 1] + rate * Math.Exp(dice.Gauss(0.3)) * upset * circuit.PaceByYear[year - 1];
            rate *= Math.Exp(dice.Gauss(0.09));
        }

        return losses;
    }

    private void Install(DateOnly date, double heaviness)
    {
        startMm = heaviness * (circuit.StartMm + dice.Gauss(0.03 * details.NominalMm!.Value));
        lossBeforeStartMm = LossMm(date);
    }

    private void RenewUnrecorded(DateOnly from, DateOnly until)
    {
        for (var date = from.AddDays(182); date < until; date = date.AddYears(1))
        {
            if (dice.Brings(Blemish.UnrecordedRenewals))
            {
                Install(date, 1);
            }
        }
    }

    private void Survey(SurveyRound round, int points)
    {
        var lastMm = readings.Count > 0 ? readings[^1].Reading.ThicknessMm : details.NominalMm!.Value;
        for (var point = 1; point < points; point++)
        {
            Read(round, round.Date, double.Lerp(startMm, TrueMm(round.Date), dice.Between(0.2, 0.7)));
        }

        var readMm = Read(round, round.Date, TrueMm(round.Date));
        if (dice.Brings(Blemish.Rechecks) && readMm <= lastMm - 0.8)
        {
            var date = round.Date.AddDays((int)dice.Between(1, 21));
            Read(round, date, TrueMm(date));
        }
    }

    private double Read(SurveyRound round, DateOnly date, double trueMm)
    {
        var mm = trueMm + round.BiasMm + dice.Gauss(round.ErrorMm);
        var wrongMm = dice.Between(0, 1) < 0.1 ? mm / 10 : mm + dice.OneOf(-1, 1) * dice.Between(0.7, 3);
        mm = Math.Max(0.1, Math.Round(dice.Brings(Blemish.WrongReadings) ? wrongMm : mm, 1));
        readings.Add(
            new RecordedReading(
                new Reading($"{details.Id}#{readings.Count + 1}", details.Id, date, mm) { Method = round.Method }
            )
        );
        return mm;
    }
}
