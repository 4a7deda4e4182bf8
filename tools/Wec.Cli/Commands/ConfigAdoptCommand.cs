using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Identification;
using Wec.Host.Link;
using Wec.Host.Reporting;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec config adopt</c>. Its only command that changes the board is one edit.</summary>
internal sealed class ConfigAdoptCommand : ConfigChangeCommand
{
    /// <summary>A probe can hold a plan back beyond its period.</summary>
    private const int PlanPeriodsAwaited = 4;

    private static readonly TimeSpan StatusInterval = TimeSpan.FromSeconds(2);

    public ConfigAdoptCommand()
        : base("adopt", "Take the mass, damping and stiffness that the board has learnt as its settings, without saving them. Run it after 'wec stop'.", ["wec config adopt --port /dev/ttyUSB0"]) =>
        SetAction(arguments => Talk(arguments, client => Adopt(client, WantsJson(arguments))));

    private static int Adopt(BoardClient client, bool json)
    {
        BoardIdentity board = Greet(client);
        int revision = client.ReadStatus().SettingsRevision;
        SettingValues settings = client.ReadSettings();
        if (ModelAdoption.FindWhyNotLearning(board, settings) is { } cause)
        {
            return Refuse(cause);
        }

        double planPeriodS = settings.Number(Setting.PlanPeriodS);
        Console.Error.WriteLine($"Waiting for the board's next plan, which comes about every {planPeriodS:0.#} s.");
        if (AwaitPlan(client, TimeSpan.FromSeconds(PlanPeriodsAwaited * planPeriodS)) is not { } plan || LearntModel.Of(plan) is not { } model)
        {
            return Refuse($"the board sent no plan with a model within {PlanPeriodsAwaited * planPeriodS:0} s; 'wec monitor' shows what it is doing");
        }

        BoardStatus status = client.ReadStatus();
        if (status.SettingsRevision != revision)
        {
            return Refuse("the board's settings changed during the wait; run this again");
        }

        var entered = FloatModel.EnteredIn(settings);
        if (!json)
        {
            PlainTable.Print(ModelWords.Headings, ModelWords.Rows(entered, model.Float), textColumns: 1);
            Console.WriteLine(ModelWords.SpreadSentence(model));
        }

        return ModelAdoption.FindWhyNotToAdopt(entered, model, status.Armed) is { } objection
            ? Refuse(objection)
            : Apply(client, settings, ModelAdoption.Wanted(entered, model.Float), json, more: ToJson(entered, model));
    }

    /// <summary>Its keys are spelt as the settings and the columns of plans are.</summary>
    private static Dictionary<string, object> ToJson(FloatModel entered, LearntModel model) => new()
    {
        ["entered"] = ToJson(entered),
        ["model"] = ToJson(model.Float),
        [PlanField.ReactanceSpreadNSPerM.ColumnName()] = (float)model.ReactanceSpreadNSPerM,
        [PlanField.DampingSpreadNSPerM.ColumnName()] = (float)model.DampingSpreadNSPerM,
    };

    private static Dictionary<string, float> ToJson(FloatModel model) => new()
    {
        [Setting.MassKg.Name()] = (float)model.MassKg,
        [Setting.DampingNSPerM.Name()] = (float)model.DampingNSPerM,
        [Setting.StiffnessNPerM.Name()] = (float)model.StiffnessNPerM,
    };

    private static int Refuse(string cause)
    {
        Messages.Error($"{cause}. Nothing has changed");
        return ExitCode.Failure;
    }

    private static PlanRecord? AwaitPlan(BoardClient client, TimeSpan patience)
    {
        PlanRecord? plan = null;
        void Take(Frame frame) => plan = frame.Type == FrameType.Plan ? Reports.ReadPlan(frame, 0) : plan;

        client.Received += Take;
        for (TimeSpan start = client.Elapsed, askedAt = start; plan is null && client.Elapsed - start < patience; client.Pump())
        {
            if (client.Elapsed - askedAt >= StatusInterval)
            {
                // So that a board which falls silent is named as such, long before the wait ends.
                client.ReadStatus();
                askedAt = client.Elapsed;
            }
        }

        client.Received -= Take;
        return plan;
    }
}
