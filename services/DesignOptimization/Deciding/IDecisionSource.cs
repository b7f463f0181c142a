using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.DesignOptimization.Deciding;

/// <summary>What a rule may ask of inspection history, and of the plans, actions and jobs. Every answer follows from the facts.</summary>
internal interface IDecisionSource
{
    ModelVersion Model { get; }

    DateOnly Today { get; }

    /// <summary>The end of inspection history.</summary>
    Task<long> PositionAsync();

    Task<PlantSettings> SettingsAsync(long position = HistoryReader.Now);

    /// <summary>The equipment list, with the settings.</summary>
    Task<PlantEquipment> EquipmentAsync();

    /// <summary>Null if it is not registered.</summary>
    Task<ComponentHistory?> ComponentAsync(string id);

    Task<PlantHistory> PlantAsync(IEnumerable<string> circuits, long position);

    Task<ShutdownHistory> ShutdownsAsync(long position = HistoryReader.Now);

    /// <summary>The figures of every wall, and all else that a plan on this basis is made from.</summary>
    /// <param name="campaign">Null unless the plan is for a shutdown.</param>
    /// <exception cref="Contracts.RefusedException">A circuit or the campaign cannot be computed.</exception>
    Task<PlanSources> PlanSourcesAsync(PlanBasis basis, PlantCampaignTerms? campaign);

    Task<IReadOnlyList<StoredPlan>> PlansAsync();

    Task<(List<PlanItem> Items, List<PlanTask> Tasks)> WorkOfAsync(Plan plan);

    /// <summary>Of the last fact of any action. 0 if there is none.</summary>
    Task<long> ActionsPositionAsync();

    Task<int> CountActionsAsync();

    /// <summary>The facts of those of these actions that exist, oldest first.</summary>
    Task<Dictionary<string, List<ActionFact>>> ActionFactsAsync(IEnumerable<string> ids);

    /// <summary>All the actions of these components, closed ones too.</summary>
    Task<List<ActionHistory>> ActionsOfAsync(IEnumerable<string> components);

    Task<(int All, int Open)> CountJobsAsync();

    /// <summary>Null if there is no such job.</summary>
    Task<DesignJob?> JobAsync(string id);
}
