using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Identification;
using Wec.Host.Link;

namespace Wec.HilTests.Identification;

public sealed class ModelAdoptionTests
{
    private static readonly FloatModel Entered = new(5, 10, 300);

    [Theory]
    [InlineData(5, 10, 6, 5, "nothing is learnt yet")]
    [InlineData(5, 10, 1, 1, "the probes bear out")]
    [InlineData(6, 10, 3.1, 1, "the reactance's spread is 31.0%")]
    [InlineData(6, 20, 1, 6.2, "the damping's spread is 31.0%")]
    public void A_model_that_is_not_new_or_not_sure_is_refused(double massKg, double damping, double reactanceSpread, double dampingSpread, string cause) =>
        Assert.StartsWith(cause, ModelAdoption.FindWhyNotToAdopt(Entered, new(new(massKg, damping, 300), reactanceSpread, dampingSpread), armed: false));

    [Fact]
    public void A_damping_that_was_never_measured_stays_and_is_no_objection()
    {
        var model = new LearntModel(new(6, 10.000001, 290), 2.9, 5);

        Assert.Null(ModelAdoption.FindWhyNotToAdopt(Entered, model, armed: false));
        Assert.Equal(new() { [Setting.MassKg] = 6, [Setting.StiffnessNPerM] = 290 }, ModelAdoption.Wanted(Entered, model.Float));
    }

    [Fact]
    public void A_firmware_without_the_setting_is_named_as_old_though_the_default_is_on() =>
        Assert.Contains("too old", ModelAdoption.FindWhyNotLearning(new BoardIdentity("0.1.0", "any", (int)Setting.LearnRig, 0, SettingsSource.Saved), new SettingValues()));
}
