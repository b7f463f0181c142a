using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Scale;

// Measures the whole platform on a simulated plant, on loopback.
const string Usage = """
    Usage: Scale COMPONENTS [embedded|rabbitmq]   one plant of 1,000 to 1,000,000 components
           Scale COMPONENTS field                 posted readings during its import
           Scale COMPONENTS beside OTHER_RBI...   its import and its dashboard, beside other builds
           Scale COMPONENTS turns OTHER_RBI       from files to the plan, in turns with another build
           Scale COMPONENTS threats OTHER_RBI     the same, where this build also gets a full equipment list

           Scale COMPONENTS waits OTHER_RBI...    the wait for a reading under load, in turns with other builds
           Scale reading OTHER_RBI...             the cost of one reading, by the size of its circuit
           Scale sensor READINGS OTHER_RBI...     batches of commands on one wall with that many readings
           Scale equipment PIECES                 rbi risk on a list of that size
           Scale outlook WALLS                    rbi outlook on ten years of that many walls
           Scale scope WALLS                      rbi scope on two shutdowns of that many walls, with their equipment

           Scale process SAMPLES                  an import of that many process samples
           Scale small OTHER_RBI                  a small rbi assess
    """;

await using var shared = new Shared();
switch (args)
{
    case ["equipment", var size] when int.TryParse(size, out var pieces) && pieces > 0:
        await EquipmentRuns.OfflineAsync(pieces);
        return 0;
    case ["outlook", var size] when int.TryParse(size, out var walls) && walls >= PlanningRuns.WallsInCircuit:
        await PlanningRuns.OutlookAsync(walls);
        return 0;

    case ["scope", var size] when int.TryParse(size, out var walls) && walls >= PlanningRuns.WallsInCircuit:
        await PlanningRuns.ScopeAsync(walls);
        return 0;
    case ["process", var size] when int.TryParse(size, out var samples) && samples > 0:
        await ProcessRuns.ImportAsync(samples);
        return 0;
    case ["small", var other]:
        await SideBySide.SmallAssessAsync(other);
        return 0;
    case ["sensor", var count, .. var programs] when int.TryParse(count, out var readings) && readings > 0:
        foreach (var program in programs.Append(Rbi.Program))
        {
            Console.WriteLine(program);
            await SensorBatches.MeasureAsync(program, readings);
        }

        return 0;
    case ["reading", .. var others]:
        foreach (var program in others.Append(Rbi.Program))
        {
            Console.WriteLine(program);
            await SideBySide.CostOfOneReadingAsync(program, walls: 10);
            await SideBySide.CostOfOneReadingAsync(program, walls: 1_000);
        }

        return 0;
}

if (
    args
        is not (
            [_]
            or [_, "embedded" or "rabbitmq" or "field"]
            or [_, "beside" or "waits", ..]
            or [_, "turns" or "threats", _]
        )
    || !int.TryParse(args[0], out var components)
    || components is < 1_000 or > 1_000_000
)
{
    await Console.Error.WriteLineAsync(Usage);
    return 2;
}

using var folder = new ScratchFolder();
var study = new StudyFiles(folder, circuits: components / 100, components: 100, surveys: 10);
Report.Line("Readings", $"{study.Plant.Readings.Count:N0}");
if (args is [_, "field"])
{
    await using var busy = await TestPlatform.StartAsync();
    await FieldDuringImport.MeasureAsync(busy, study);
    return 0;
}

var bare = await Throughput.BareAppendsAsync(study);
if (args is [_, "beside", .. var builds])
{
    foreach (var program in builds.Append(Rbi.Program))
    {
        await SideBySide.PlantAsync(program, study, bare, 20, 100);
    }

    return 0;
}

if (args is [_, "waits", .. var rivals])
{
    await SideBySide.WaitsInTurnsAsync(rivals, study, bare);
    return 0;
}

if (args is [_, "threats", var earlier])
{
    var list = EquipmentListFiles.Write(folder, components / 10, piece => StudyFiles.UnitOf(10 * piece));
    await SideBySide.PlansInTurnsAsync(earlier, study, bare, "--equipment-list", list);
    return 0;
}

if (args is [_, "turns", var rival])
{
    await SideBySide.PlansInTurnsAsync(rival, study, bare);
    return 0;
}

var assess = await Throughput.AssessAsync(study, folder);
await using var broker = args is [_, "rabbitmq"] ? await Broker.StartAsync() : null;
await using var platform = broker is null
    ? await TestPlatform.StartAsync()
    : await TestPlatform.StartApartAsync(broker);
await Throughput.ImportAsync(platform, study, bare);
await Throughput.ReplayAsync(platform, assess);
await Responsiveness.QueriesAsync(platform);
await Responsiveness.OneReadingAsync(platform, study);
await Responsiveness.ToDashboardAsync(platform, study);
if (broker is not null)
{
    await Throughput.SecondUpdatingAsync(platform, broker);
}

return 0;
