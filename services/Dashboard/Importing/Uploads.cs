using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.Intake;
using RbiPlatform.Reporting.Exports;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>Holds a browser's files between preview and import, where Ingestion can fetch them from any machine.</summary>
internal sealed class Uploads(NpgsqlDataSource database)
{
    /// <summary>The file passes through a temporary one, so that it is never held in memory.</summary>
    public async Task<Guid> SaveAsync(IBrowserFile file, CancellationToken cancellation)
    {
        var name = SourceFile.PlainName(file.Name);
        IntakeLimits.CheckFileSize(name, file.Size);
        await using var content = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        await using (var sent = file.OpenReadStream(IntakeLimits.FileBytes, cancellation))
        {
            await sent.CopyToAsync(content, cancellation);
        }

        content.Position = 0;
        return await SaveAsync(name, content, cancellation);
    }

    public async Task<Guid> SaveAsync(string name, Stream content, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        await Sql.On(database)
            .ExecuteAsync("delete from operations.uploads where saved < now() - interval '12 hours'", [], cancellation);
        await Sql.On(database)
            .ExecuteAsync(
                "insert into operations.uploads values ($1, $2, $3, now())",
                [id, name, content],
                cancellation
            );
        return id;
    }

    public Task DropAsync(Guid? id) =>
        Sql.On(database)
            .ExecuteAsync("delete from operations.uploads where id = $1", [id ?? Guid.Empty], CancellationToken.None);
}

internal sealed class UploadsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<Uploads>();

    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/imports/template", (bool equipmentList = false) =>
                Results.Bytes(
                    Template(equipmentList),
                    SheetFile.WorkbookMediaType,
                    equipmentList ? "rbi-equipment.xlsx" : "rbi-template.xlsx"
                )
            )
            .WithTags("Imports")
            .WithSummary("An empty workbook for readings and a register, or for the equipment list");

    private static byte[] Template(bool ofEquipment)
    {
        using var file = new MemoryStream();
        Templates.Write(file, ofEquipment);
        return file.ToArray();
    }
}
