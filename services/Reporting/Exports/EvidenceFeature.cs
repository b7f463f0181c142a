using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Evidence;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Exports;

internal sealed record EvidenceFingerprint(string Sha256);

internal sealed record SigningKeyInfo(string Id);

/// <summary>A plan with all that it rests on. File names hold only a plan's id, never a user's text.</summary>
internal sealed class EvidenceFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<EvidenceWriter>().AddSingleton<SigningKey>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        api.MapGet("/signing-key", async (SigningKey key, CancellationToken cancellation) =>
                new SigningKeyInfo(await key.IdAsync(cancellation))
            )
            .WithTags("Plans")
            .WithSummary("The id of the key that signs evidence, for 'rbi verify --key'");
        var plan = api.MapGroup("/plans/{id}").WithTags("Plans");
        plan.MapGet("/evidence", EvidenceAsync)
            .WithSummary("The plan with every fact that it rests on, for 'rbi verify'");
        plan.MapGet(
                "/evidence/fingerprint",
                async (string id, PlanReader plans, EvidenceWriter evidence, CancellationToken cancellation) =>
                    new EvidenceFingerprint(
                        await evidence.WriteAsync(await plans.PlanAsync(id, cancellation), Stream.Null, cancellation)
                    )
            )
            .WithSummary("The fingerprint that the plan's evidence must have");
    }

    private static async Task<IResult> EvidenceAsync(
        string id,
        PlanReader plans,
        EvidenceWriter evidence,
        CancellationToken cancellation
    )
    {
        var plan = await plans.PlanAsync(id, cancellation);
        return Results.Stream(
            body => evidence.WriteAsync(plan, body, cancellation),
            "application/jsonl",
            $"{plan.Id}-evidence.jsonl"
        );
    }
}
