using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using RbiPlatform.Benchmarks.Sensors;

if (args is ["sensor", .. var sizes])
{
    SensorWall.Measure(sizes.Length == 0 ? [20_000, 200_000] : sizes.Select(int.Parse));
    return;
}

// In process, so that a run needs no second build of the solution.
// No collection is forced between runs, as none is in a running service.
var job = Job.ShortRun.WithIterationCount(11).WithGcForce(false).WithToolchain(InProcessEmitToolchain.Instance);
var config = DefaultConfig.Instance.AddJob(job).AddColumn(StatisticColumn.Median);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
