package dipolej.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.model.ChannelType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "EEG|Fc5.,EEG FC5-Ref,E12,EEG 001,A1,M2,Cz,T3,C3-A2,Ch7,12,B31,R3,LH2,D4,Iz,=SUM(A1)",
        "OTHER|EOG,HEOG,vEOG left,EEG ECG-REF,EKG1,Chin EMG,EXG3,GSR1,Resp,SpO2,ACC_X,Photic,LOC,MEG 0113,Temp",
        "TRIGGER|Status,STI 014,Trigger,TRIG1,Marker,Event"})
    void typesChannelsByTheirLabels(ChannelType type, String labels) {
        for (String label : labels.split(",", -1)) {
            assertEquals(type, Labels.typeOf(label), label);
        }
    }

    @Test
    void believesADeclaredTypeUnlessItIsTheDefault() {
        assertEquals(ChannelType.OTHER, Labels.typeOf("Fp1", "EOG"));
        assertEquals(ChannelType.OTHER, Labels.typeOf("HEOG", "EEG"));
    }
}
