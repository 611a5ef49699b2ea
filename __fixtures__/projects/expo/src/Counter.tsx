import { useAll } from 'destructure.macro';
import { Text } from 'react-native';

export function Counter(props: { count: number; onPress: () => void }) {
  useAll(props);
  return (
    <Text testID="count" onPress={onPress}>
      Pressed {count}
    </Text>
  );
}
