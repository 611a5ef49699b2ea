import { use, useAll } from 'destructure.macro';
import { useState } from 'react';
import { Counter } from './Counter';

useAll('react-native');
use('./report', 'report');

export default function App() {
  const [count, setCount] = useState(0);
  return (
    <View>
      <Text testID="report">{report}</Text>
      <Counter count={count} onPress={() => setCount(count + 1)} />
    </View>
  );
}
